"""A program as a tree of nodes, to look through. Courses use it to check how an answer is written."""

# Under each family are its kinds of node, with their fields. A field with `?` may be None.
_FAMILIES = {
    "mod": "Module body type_ignores; Expression body",
    "stmt": """FunctionDef name args body decorator_list returns? type_comment?;
        ClassDef name bases keywords body decorator_list; Return value?; Delete targets;
        Assign targets value type_comment?; AugAssign target op value;
        AnnAssign target annotation value? simple; For target iter body orelse type_comment?;
        While test body orelse; If test body orelse; With items body type_comment?;
        Match subject cases; Raise exc? cause?; Try body handlers orelse finalbody;
        Assert test msg?; Import names; ImportFrom module? names level?; Global names;
        Nonlocal names; Expr value; Pass; Break; Continue""",
    "expr": """BoolOp op values; NamedExpr target value; BinOp left op right; UnaryOp op operand;
        Lambda args body; IfExp test body orelse; Dict keys values; Set elts;
        ListComp elt generators; SetComp elt generators; DictComp key value generators;
        GeneratorExp elt generators; Yield value?; YieldFrom value; Compare left ops comparators;
        Call func args keywords; FormattedValue value conversion format_spec?; JoinedStr values;
        Constant value kind?; Attribute value attr ctx; Subscript value slice ctx;
        Starred value ctx; Name id ctx; List elts ctx; Tuple elts ctx; Slice lower? upper? step?""",
    "pattern": """MatchValue value; MatchSingleton value; MatchSequence patterns;
        MatchMapping keys patterns rest?; MatchClass cls patterns kwd_attrs kwd_patterns;
        MatchStar name?; MatchAs pattern? name?; MatchOr patterns""",
    "expr_context": "Load; Store; Del",
    "boolop": "And; Or",
    "operator": "Add; Sub; Mult; MatMult; Div; Mod; Pow; LShift; RShift; BitOr; BitXor; BitAnd; FloorDiv",
    "unaryop": "Invert; Not; UAdd; USub",
    "cmpop": "Eq; NotEq; Lt; LtE; Gt; GtE; Is; IsNot; In; NotIn",
    "excepthandler": "ExceptHandler type? name? body",
    "AST": """comprehension target iter ifs is_async; arg arg annotation? type_comment?;
        arguments posonlyargs args vararg? kwonlyargs kw_defaults kwarg? defaults;
        keyword arg? value; alias name asname?; withitem context_expr optional_vars?;
        match_case pattern guard? body""",
}
_PLACE = ("lineno", "col_offset", "end_lineno", "end_col_offset")
_TARGET_FIELDS = ("target", "targets", "optional_vars")


class AST:
    """A node. `_fields` names its parts."""

    _fields = ()

    def __init__(self, /, *parts, **named_parts):
        self.__dict__.update(zip(self._fields, parts), **named_parts)


def _define_kinds(kinds):
    for family, members in _FAMILIES.items():
        base = kinds.setdefault(family, type(family, (AST,), {"__module__": __name__}))
        for name, *fields in map(str.split, members.split(";")):
            body = {field[:-1]: None for field in fields if field.endswith("?")}
            body.update(_fields=tuple(field.rstrip("?") for field in fields), __module__=__name__)
            kinds[name] = type(name, (base,), body)
    return kinds


_KINDS = _define_kinds({"AST": AST})
globals().update(_KINDS)


def parse(source, filename="<unknown>", mode="exec"):
    """The tree of a module, or of an expression if `mode` is "eval"."""
    if mode not in ("exec", "eval"):
        raise NotImplementedError(f"Schython lacks the mode {mode!r} of ast.parse")
    return _built(_parse(source, str(filename), mode == "eval"), Load)


def _built(raw, context):
    """Turns each `(kind, place, field, ...)` into a node. `context` is the use made of its value."""
    if isinstance(raw, list):
        return [_built(item, context) for item in raw]
    if not isinstance(raw, tuple):
        return raw
    kind, place, *parts = raw
    if kind == "branches":
        return _nested(*_built(parts, Load))
    node = _KINDS[kind](**dict(zip(_PLACE, place)))
    for field, part in zip(node._fields, parts):
        if field in _TARGET_FIELDS:
            use = Del if kind == "Delete" else Store
        else:
            use = context if kind in ("Tuple", "List", "Starred") else Load
        setattr(node, field, _built(part, use))
    if "ctx" in node._fields:
        node.ctx = context()
    return node


def _nested(branches, otherwise):
    for branch in reversed(branches):
        branch.orelse, otherwise = otherwise, [branch]
    return branches[0]


def iter_fields(node):
    """Each field's name and value."""
    return ((name, getattr(node, name)) for name in node._fields if hasattr(node, name))


def iter_child_nodes(node):
    """The nodes just below this one."""
    for _, value in iter_fields(node):
        yield from [item for item in (value if isinstance(value, list) else [value]) if isinstance(item, AST)]


def walk(node):
    """Every node of a tree, level by level."""
    level = [node]
    while level:
        yield from level
        level = [child for parent in level for child in iter_child_nodes(parent)]


class NodeVisitor:
    """Goes through a tree. A subclass has a method such as `visit_Name` for each kind it cares about."""

    def visit(self, node):
        return getattr(self, f"visit_{type(node).__name__}", self.generic_visit)(node)

    def generic_visit(self, node):
        for child in iter_child_nodes(node):
            self.visit(child)


def dump(node, *, indent=None):
    """A tree as text: on one line, or laid out with `indent` spaces for each level."""
    return _dumped(node, None if indent is None else "\n", " " * (indent or 0))


def _dumped(value, margin, step):
    if isinstance(value, list):
        opening, closing, parts = "[", "]", [("", item) for item in value]
    elif isinstance(value, AST):
        opening, closing = type(value).__name__ + "(", ")"
        parts = [
            (name + "=", part)
            for name, part in iter_fields(value)
            if part is not None or not hasattr(type(value), name)
        ]
    else:
        return repr(value)
    margin = margin and margin + step
    texts = [label + _dumped(part, margin, step) for label, part in parts]
    is_short = isinstance(value, AST) and len(parts) <= 3 and all(_is_leaf(part) for _, part in parts)
    if not margin or not parts or is_short:
        return opening + ", ".join(texts) + closing
    return opening + ",".join([margin + text for text in texts]) + closing


def _is_leaf(value):
    return not (value if isinstance(value, list) else isinstance(value, AST) and value._fields)


def get_docstring(node, clean=True):
    """The docstring of a module's, class's or function's node, or None."""
    from inspect import cleandoc

    match node.body:
        case [Expr(value=Constant(value=str(text))), *_]:
            return cleandoc(text) if clean else text


def literal_eval(node_or_string):
    """The value of a text such as "[1, 'a']". Unlike `eval`, it refuses anything but plain data."""
    if isinstance(node_or_string, str):
        node_or_string = parse(node_or_string.lstrip(" \t"), mode="eval")
    return _data(node_or_string)


def _data(node):
    match node:
        case Expression():
            return _data(node.body)
        case Constant():
            return node.value
        case Tuple() | List() | Set():
            return {Tuple: tuple, List: list, Set: set}[type(node)]([_data(item) for item in node.elts])
        case Dict():
            return {_data(key): _data(value) for key, value in zip(node.keys, node.values)}
        case Call(func=Name(id="set"), args=[], keywords=[]):
            return set()
        case UnaryOp(op=UAdd() | USub(), operand=Constant(value=int() | float() | complex() as number)):
            return -number if isinstance(node.op, USub) else number
        case BinOp(op=Add() | Sub(), right=Constant(value=complex() as part)):
            if type(real := _data(node.left)) in (int, float):
                return real + part if isinstance(node.op, Add) else real - part
    place = f" on line {node.lineno}" if hasattr(node, "lineno") else ""
    raise ValueError(f"malformed node or string{place}: {node!r}")
