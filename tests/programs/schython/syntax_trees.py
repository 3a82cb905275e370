r"""The module `ast`.

>>> import ast
>>> def show(text):
...     for statement in ast.parse(text).body:
...         print(ast.dump(statement))
>>> show("a, *b.c = d[1:] = -2j, ...; del e[f]; g //= 2; h: int")
Assign(targets=[Tuple(elts=[Name(id='a', ctx=Store()), Starred(value=Attribute(value=Name(id='b', ctx=Load()), attr='c', ctx=Store()), ctx=Store())], ctx=Store()), Subscript(value=Name(id='d', ctx=Load()), slice=Slice(lower=Constant(value=1)), ctx=Store())], value=Tuple(elts=[UnaryOp(op=USub(), operand=Constant(value=2j)), Constant(value=Ellipsis)], ctx=Load()))
Delete(targets=[Subscript(value=Name(id='e', ctx=Load()), slice=Name(id='f', ctx=Load()), ctx=Del())])
AugAssign(target=Name(id='g', ctx=Store()), op=FloorDiv(), value=Constant(value=2))
AnnAssign(target=Name(id='h', ctx=Store()), annotation=Name(id='int', ctx=Load()), simple=1)
>>> show("f(x, *y, z=1, **{1: 2, **w}) if a < b is not c or (d := 1) else f'{x!r:>4}'")
Expr(value=IfExp(test=BoolOp(op=Or(), values=[Compare(left=Name(id='a', ctx=Load()), ops=[Lt(), IsNot()], comparators=[Name(id='b', ctx=Load()), Name(id='c', ctx=Load())]), NamedExpr(target=Name(id='d', ctx=Store()), value=Constant(value=1))]), body=Call(func=Name(id='f', ctx=Load()), args=[Name(id='x', ctx=Load()), Starred(value=Name(id='y', ctx=Load()), ctx=Load())], keywords=[keyword(arg='z', value=Constant(value=1)), keyword(value=Dict(keys=[Constant(value=1), None], values=[Constant(value=2), Name(id='w', ctx=Load())]))]), orelse=JoinedStr(values=[FormattedValue(value=Name(id='x', ctx=Load()), conversion=114, format_spec=JoinedStr(values=[Constant(value='>4')]))])))
>>> show("@twice\ndef f(a, /, b=1, *c, d: int, **e): yield from {x for x in a if x}")
FunctionDef(name='f', args=arguments(posonlyargs=[arg(arg='a')], args=[arg(arg='b')], vararg=arg(arg='c'), kwonlyargs=[arg(arg='d', annotation=Name(id='int', ctx=Load()))], kw_defaults=[None], kwarg=arg(arg='e'), defaults=[Constant(value=1)]), body=[Expr(value=YieldFrom(value=SetComp(elt=Name(id='x', ctx=Load()), generators=[comprehension(target=Name(id='x', ctx=Store()), iter=Name(id='a', ctx=Load()), ifs=[Name(id='x', ctx=Load())], is_async=0)])))], decorator_list=[Name(id='twice', ctx=Load())])
>>> show("try: from .a import b as c\nexcept E as e: raise\nwith a as b: pass")
Try(body=[ImportFrom(module='a', names=[alias(name='b', asname='c')], level=1)], handlers=[ExceptHandler(type=Name(id='E', ctx=Load()), name='e', body=[Raise()])], orelse=[], finalbody=[])
With(items=[withitem(context_expr=Name(id='a', ctx=Load()), optional_vars=Name(id='b', ctx=Store()))], body=[Pass()])
>>> show("match a:\n case [1, *_] | {'k': None} as b if b: pass\n case P(x, y=_): pass")
Match(subject=Name(id='a', ctx=Load()), cases=[match_case(pattern=MatchAs(pattern=MatchOr(patterns=[MatchSequence(patterns=[MatchValue(value=Constant(value=1)), MatchStar()]), MatchMapping(keys=[Constant(value='k')], patterns=[MatchSingleton(value=None)])]), name='b'), guard=Name(id='b', ctx=Load()), body=[Pass()]), match_case(pattern=MatchClass(cls=Name(id='P', ctx=Load()), patterns=[MatchAs(name='x')], kwd_attrs=['y'], kwd_patterns=[MatchAs()]), body=[Pass()])])
>>> tree = ast.parse("if a:\n    b\nelif c:\n    pass\nelse:\n    return 'é', e")
>>> print(ast.dump(tree.body[0].orelse[0], indent=2))
If(
  test=Name(id='c', ctx=Load()),
  body=[
    Pass()],
  orelse=[
    Return(
      value=Tuple(
        elts=[
          Constant(value='é'),
          Name(id='e', ctx=Load())],
        ctx=Load()))])
>>> [(it.id, it.lineno, it.col_offset) for it in ast.walk(tree) if isinstance(it, ast.Name)]
[('a', 1, 3), ('b', 2, 4), ('c', 3, 5), ('e', 6, 17)]

A visitor can tell how an answer was written.

>>> class Loops(ast.NodeVisitor):
...     def visit_For(self, node):
...         print("a loop on lines", node.lineno, "to", node.end_lineno)
...         self.generic_visit(node)
>>> Loops().visit(ast.parse("def f():\n for a in b:\n  for c in a:\n   pass\n  pass\n"))
a loop on lines 2 to 5
a loop on lines 3 to 4
>>> ast.get_docstring(ast.parse("'''One.\n\n    Two.\n    '''"))
'One.\n\nTwo.'

`literal_eval` reads data and runs nothing.

>>> ast.literal_eval(" {'a': [1, -2.5, (None, True)], 'b': {1 - 2j}, 'c': set()}")
{'a': [1, -2.5, (None, True)], 'b': {(1-2j)}, 'c': set()}
>>> try:
...     ast.literal_eval("[print(1)]")
... except ValueError as error:
...     print(str(error).split(":")[0])
malformed node or string on line 1
>>> ast.parse("x = = 1")
Traceback (most recent call last):
SyntaxError: invalid syntax

A definition starts below its decorators.

>>> [it.lineno for it in ast.parse("@a\ndef f(): pass\n@b\n@c\nclass C: pass").body]
[2, 5]
"""
