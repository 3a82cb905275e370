"""Shallow and deep copies of any object."""


class Error(Exception):
    """An object could not be copied."""


error = Error

_NOTHING = object()
_FUNCTION = type(lambda: None)
_UNCHANGING = {type(None), bool, int, float, complex, str, range, type, property, _FUNCTION}
_UNCHANGING |= {type(...), type(NotImplemented), type(len)}
_SCALARS = int, float, complex, str


def copy(x):
    """A new object that holds the very same parts as x."""
    kind = type(x)
    if kind in _UNCHANGING or kind in (tuple, frozenset, slice) or isinstance(x, type):
        return x
    if kind in (list, dict, set):
        return x.copy()
    if hasattr(kind, "__copy__"):
        return kind.__copy__(x)
    return _rebuild(x, _same, {})


def _same(part):
    return part


def deepcopy(x, memo=None):
    """A copy of x and of everything in it. Parts that x shares are shared in the copy too.

    memo maps the id of each object copied so far to its copy.
    """
    kind = type(x)
    if kind in _UNCHANGING:
        return x
    if memo is None:
        memo = {}
    made = memo.get(id(x), _NOTHING)
    if made is not _NOTHING:
        return made
    # While the original lives, no other object can take its id.
    memo.setdefault(id(memo), []).append(x)
    if kind is list:
        made = memo[id(x)] = []
        for item in x:
            made.append(item if type(item) in _UNCHANGING else deepcopy(item, memo))
    elif kind is dict:
        made = memo[id(x)] = {}
        for key, value in x.items():
            made[deepcopy(key, memo)] = deepcopy(value, memo)
    elif kind is tuple:
        made = _deep_tuple(x, memo)
    elif isinstance(x, type):
        made = x
    elif hasattr(kind, "__deepcopy__"):
        made = x.__deepcopy__(memo)
    else:
        made = _rebuild(x, lambda part: deepcopy(part, memo), memo)
    # A cycle through an unchangeable object has had to copy it already.
    return memo.setdefault(id(x), made)


def _deep_tuple(original, memo):
    items = [deepcopy(item, memo) for item in original]
    for item, old in zip(items, original):
        if item is not old:
            return tuple(items)
    return original


def _rebuild(x, duplicate, memo):
    """A new object like x, whose parts are what duplicate makes of x's."""
    kind = type(x)
    if _defines(kind, "__reduce_ex__") or _defines(kind, "__reduce__"):
        return _follow_recipe(x, duplicate, memo)
    attributes = _attributes(x)
    if attributes is None and not _is_container(x):
        return _rebuild_built_in(x, duplicate)
    made = memo[id(x)] = _blank(x, duplicate)
    _set_state(made, x.__getstate__() if _defines(kind, "__getstate__") else attributes, duplicate)
    if isinstance(x, dict):
        for key, value in x.items():
            made[duplicate(key)] = duplicate(value)
    elif isinstance(x, set):
        set.update(made, map(duplicate, x))
    elif isinstance(x, list) or _deque_class(x):
        for item in x:
            made.append(duplicate(item))
    return made


def _defines(kind, name):
    return getattr(kind, name, None) is not getattr(object, name, None)


def _deque_class(x):
    for base in type(x).__mro__:
        if base.__name__ == "deque" and base.__module__ == "collections":
            return base


def _is_container(x):
    return isinstance(x, (set, frozenset)) or _deque_class(x)


def _blank(x, duplicate):
    """An object of x's class, with only those parts that cannot be added afterwards."""
    kind = type(x)
    if hasattr(kind, "__getnewargs__"):
        return kind.__new__(kind, *duplicate(x.__getnewargs__()))
    if isinstance(x, BaseException):
        return kind(*duplicate(x.args))
    for base in tuple, frozenset:
        if isinstance(x, base):
            return base.__new__(kind, [duplicate(item) for item in x])
    for base in _SCALARS:
        if isinstance(x, base):
            return base.__new__(kind, base.__add__(x, base()))
    if deque := _deque_class(x):
        made = deque.__new__(kind)
        deque.__init__(made, (), x.maxlen)
        return made
    for base in list, dict, set, object:
        if isinstance(x, base):
            return base.__new__(kind)


def _rebuild_built_in(x, duplicate):
    if isinstance(x, slice):
        return slice(*duplicate((x.start, x.stop, x.step)))
    if hasattr(x, "__func__") and hasattr(x, "__self__"):
        return x.__func__.__get__(duplicate(x.__self__), type(x.__self__))
    if twin := _twin(x):
        return twin if duplicate is _same else iter([duplicate(item) for item in twin])
    name = type(x).__name__
    if hasattr(x, "close") or name in ("module", "dict_keys", "dict_values", "dict_items"):
        raise TypeError(f"cannot pickle '{name}' object")
    if callable(x) or type(x).__module__ == "re":
        return x
    raise NotImplementedError(f"Schython lacks copies of '{name}' objects")


def _follow_recipe(x, duplicate, memo):
    recipe = x.__reduce_ex__(4) if _defines(type(x), "__reduce_ex__") else x.__reduce__()
    if isinstance(recipe, str):
        return x
    make, args, state, items, pairs = (*recipe, None, None, None)[:5]
    made = memo[id(x)] = make(*duplicate(args))
    _set_state(made, state, duplicate)
    for item in items or ():
        made.append(duplicate(item))
    for key, value in pairs or ():
        made[duplicate(key)] = duplicate(value)
    return made


def _set_state(made, state, duplicate):
    if not state:
        return
    if hasattr(type(made), "__setstate__"):
        made.__setstate__(duplicate(state))
    else:
        for name, value in state.items():
            _store(made, name, duplicate(value))
