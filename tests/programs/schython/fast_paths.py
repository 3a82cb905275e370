"""Each fast path, at the edge where it must give way to the ordinary rule."""


def instances_of_one_class_keep_their_own_order():
    r"""
    >>> class Bag: pass
    >>> a, b, c = Bag(), Bag(), Bag()
    >>> a.x = 1; a.y = 2; a.z = 3; a.w = 4
    >>> b.z = 5; b.x = 6
    >>> c.y = 7; c.w = 8; del c.y; c.y = 9
    >>> hasattr(b, "y"), hasattr(Bag(), "x"), b.x, c.y
    (False, False, 6, 9)
    >>> vars(a), vars(b), vars(c)
    ({'x': 1, 'y': 2, 'z': 3, 'w': 4}, {'z': 5, 'x': 6}, {'w': 8, 'y': 9})
    >>> many = Bag()
    >>> for n in range(100): setattr(many, f"f{n}", n)
    >>> many.f0, many.f63, many.f64, many.f99, len(vars(many))
    (0, 63, 64, 99, 100)
    >>> class Other: pass
    >>> first = Other(); first.y = 0; first.x = 0
    >>> d = Bag(); d.x = 1; d.y = 2; d.__class__ = Other
    >>> d.x, d.y
    (1, 2)
    >>> class Tagged(list): pass
    >>> t = Tagged([1]); t.tag = "a"; t.more = "b"
    >>> t, t.tag, vars(t), t
    ([1], 'a', {'tag': 'a', 'more': 'b'}, [1])
    """


def a_class_may_change_under_code_that_has_run():
    r"""
    >>> class Box:
    ...     def __init__(self): self.v = 1
    ...     def get(self): return "method"
    >>> def look(box): return box.v, bool(box), "yes" if box else "no", box == None, box.get()
    >>> box = Box()
    >>> look(box)
    (1, True, 'yes', False, 'method')
    >>> Box.__len__ = lambda self: 0
    >>> Box.__eq__ = lambda self, other: "equal"
    >>> box.get = lambda: "own"
    >>> Box.v = property(lambda self: 2)
    >>> look(box)
    (2, False, 'no', 'equal', 'own')
    >>> Box.__new__ = lambda cls: "made"
    >>> Box()
    'made'
    """


def the_right_operand_is_asked_when_the_left_declines():
    r"""
    >>> class Left:
    ...     def __add__(self, other): print("add"); return NotImplemented
    ...     def __radd__(self, other): return "left radd"
    ...     def __lt__(self, other): print("lt"); return NotImplemented
    ...     def __ne__(self, other): return NotImplemented
    >>> class Right:
    ...     def __radd__(self, other): return "radd"
    ...     def __gt__(self, other): return "gt"
    >>> class Child(Left):
    ...     def __radd__(self, other): return "child first"
    >>> Left() + Right(), Left() < Right(), Left() + Child(), Left() != 1
    add
    lt
    ('radd', 'gt', 'child first', True)
    >>> Left() + Left()
    Traceback (most recent call last):
    TypeError: unsupported operand type(s) for +: 'Left' and 'Left'
    >>> Left() < 1
    Traceback (most recent call last):
    TypeError: '<' not supported between instances of 'Left' and 'int'
    >>> class Shy:
    ...     @property
    ...     def p(self): raise AttributeError("p")
    ...     def __getattr__(self, name): return "fallback"
    >>> Shy().p
    'fallback'
    >>> class Loud:
    ...     def __init__(self): return 1
    >>> Loud()
    Traceback (most recent call last):
    TypeError: __init__() should return None, not 'int'
    """


def built_in_classes_can_be_redefined_in_the_middle_of_a_loop():
    r"""
    >>> def spans():
    ...     global range
    ...     for n in (1, 2, 3):
    ...         yield list(range(n))
    ...         range = str
    >>> list(spans())
    [[0], ['2'], ['3']]
    >>> del range
    >>> import builtins
    >>> def whole(x): return int(x)
    >>> whole(2.5)
    2
    >>> original, builtins.int = int, float
    >>> whole(2.5)
    2.5
    >>> builtins.int = original
    >>> [whole(x) for x in ("-12", "+7", " 3 ", "1_0", -2.9, 1e18, True)]
    [-12, 7, 3, 10, -2, 1000000000000000000, 1]
    """


def generators_that_are_gathered():
    r"""
    >>> def mixed():
    ...     sent = yield 1
    ...     print("sent", sent)
    ...     yield 2**63
    ...     yield True
    ...     yield from (n / 2 for n in (1, 2))
    ...     yield from inner(2)
    >>> def inner(depth):
    ...     yield depth
    ...     if depth: yield from inner(depth - 1)
    ...     yield -depth
    >>> list(mixed())
    sent None
    [1, 9223372036854775808, True, 0.5, 1.0, 2, 1, 0, 0, -1, -2]
    >>> sum(mixed()), max(mixed()), min(mixed())
    sent None
    sent None
    sent None
    (9.223372036854776e+18, 9223372036854775808, -2)
    >>> rest = (n for n in (0, 0, 3, 0, 5, 6))
    >>> any(rest), all(rest), list(rest)
    (True, False, [5, 6])
    >>> seen = []
    >>> seen.extend(len(seen) for _ in range(4))
    >>> seen
    [0, 1, 2, 3]
    >>> seen.extend(1 // n for n in (1, 1, 0))
    Traceback (most recent call last):
    ZeroDivisionError: integer division or modulo by zero
    >>> seen
    [0, 1, 2, 3, 1, 1]
    >>> total = []
    >>> sum(([n] for n in range(3)), total), total
    ([0, 1, 2], [])
    >>> max((n for n in (1, 1.0)), default=0), max((n for n in ()), default="none")
    (1, 'none')
    """


def loops_that_leave_their_plain_course():
    r"""
    >>> def walk(items):
    ...     total = 0
    ...     for item in items:
    ...         if item:
    ...             total += item
    ...             if item == 3:
    ...                 continue
    ...             if item == 9:
    ...                 break
    ...             total *= 2
    ...         total += 1
    ...     else:
    ...         return "all", total
    ...     return total
    >>> walk([1, 0, 3, 2**62, 4.5]), walk([1, 9, 1])
    (('all', 1.8446744073709552e+19), 12)
    >>> walk([1, "two"])
    Traceback (most recent call last):
    TypeError: unsupported operand type(s) for +=: 'int' and 'str'
    >>> stack, turns = [0, 1, 1], 0
    >>> while stack.pop(): turns += 1
    >>> stack, turns
    ([], 2)
    >>> for a, b in [(1, 2), [3, 4], "xy", (5, 6, 7)]: print(a, b)
    Traceback (most recent call last):
    ValueError: too many values to unpack (expected 2)
    >>> row = [0, 1]
    >>> row[1], last = row
    >>> row, last
    ([0, 0], 1)
    """


def arguments():
    r"""
    >>> def f(a, b=2, c=3, *rest, **named): return a, b, c, rest, named
    >>> f(1), f(1, 5), f(1, 5, 6, 7), f(*[1], *(5,), **{}), f(1, c=0, d=4)
    ((1, 2, 3, (), {}), (1, 5, 3, (), {}), (1, 5, 6, (7,), {}), (1, 5, 3, (), {}), (1, 2, 0, (), {'d': 4}))
    >>> f()
    Traceback (most recent call last):
    TypeError: f() missing 1 required positional argument: 'a'
    >>> f.note = "kept"; f.__defaults__, f(1)
    ((2, 3), (1, 2, 3, (), {}))
    >>> f.__defaults__ = (7, 8, 9); f()
    (7, 8, 9, (), {})
    >>> (lambda a, b=1: a)(1, 2, 3)
    Traceback (most recent call last):
    TypeError: <lambda>() takes from 1 to 2 positional arguments but 3 were given
    """


def small_containers():
    r"""
    >>> word = "añb"
    >>> word[1:], word[-9:2], word[2:1], [1, 2, 3][-2:9], (1, 2, 3)[1:], (1, 2)[5:]
    ('ñb', 'añ', '', [2, 3], (2, 3), ())
    >>> [0, 1] * 2, [] * 3, [1] * 0, (1,) + (2, 3), [1, [2]] == [1, [2.0]], [1] == (1,)
    ([0, 1, 0, 1], [], [], (1, 2, 3), True, False)
    >>> [(w.isalpha(), w.isdigit(), w.islower(), w.isupper(), w.upper()) for w in ("", "a1", "É", "42")]
    [(False, False, False, False, ''), (False, False, True, False, 'A1'), (True, False, False, True, 'É'), (False, True, False, False, '42')]
    >>> letters = iter("abcde")
    >>> list(zip(letters, letters)), list(enumerate({"k": 1}.items(), -1)), list(enumerate("a", 2**63))
    ([('a', 'b'), ('c', 'd')], [(-1, ('k', 1))], [(9223372036854775808, 'a')])
    >>> table = {n << 20: n for n in range(12)}
    >>> for n in range(10): del table[n << 20]
    >>> table[0] = "new"; table[10 << 20] = "changed"
    >>> table, 1 << 20 in table
    ({10485760: 'changed', 11534336: 11, 0: 'new'}, False)
    """


def short_texts():
    r"""
    >>> class Text(str): pass
    >>> [(s.strip(), s.strip("é "), s.split(), s.startswith("é")) for s in ("", " é\x1c", Text("é b "))]
    [('', '', [], False), ('é', '\x1c', ['é'], False), ('é b', 'b', ['é', 'b'], True)]
    >>> "a,b,".split(","), "a b c".split(maxsplit=1), len(("ab," * 99).split(",")), "añb".find("b")
    (['a', 'b', ''], ['a', 'b c'], 100, 2)
    >>> "é".join(["a", Text("b"), ""]), "".join(()), len("--".join(["x" * 600] * 2)), "é" * 2
    ('aébé', '', 1202, 'éé')
    >>> "aXa".replace("a", "é", 1), len(("a" * 40).replace("a", "b" * 40)), "é".center(4, "ñ")
    ('éXa', 1600, 'ñéññ')
    >>> [f"{x:.2f}" for x in (0.125, 0.375, 2.675, -0.001, 5e-324, 1e17)], f"{2.5:.0f}"
    (['0.12', '0.38', '2.67', '-0.00', '0.00', '100000000000000000.00'], '2')
    >>> round(2.675, 2), round(-0.04, 1), round(0.1, 18), round(2.5), round(1e18), float(" 1.5 ")
    (2.67, -0.0, 0.1, 2, 1000000000000000000, 1.5)
    >>> str(0.0001), str(0.00009), str(9999999999999998.0), str(1e16), str(-0.0)
    ('0.0001', '9e-05', '9999999999999998.0', '1e+16', '-0.0')
    >>> f"{-255:#x} {'é':ñ^4} {True:3}", "{:>4}{}{:,}".format(Text("a"), 1.5, 10**20), len(f"{1:65}")
    ('-0xff ñéññ   1', '   a1.5100,000,000,000,000,000,000', 65)
    >>> near = {(-1, "a"): 1, (-2, "a"): 2}
    >>> near[-2, "a"], near.setdefault((-1, "a"), 3), near.setdefault("new", 4), len(near)
    (2, 1, 4, 3)
    """


def short_ascii_is_split_and_stripped_by_bytes():
    r"""
    >>> [text.split() for text in ["", " ", "a", " a\x1f bc\n", "é b"]]
    [[], [], ['a'], ['a', 'bc'], ['é', 'b']]
    >>> [text.split(",") for text in ["", ",", "ab", ",a,,bc,"]]
    [[''], ['', ''], ['ab'], ['', 'a', '', 'bc', '']]
    >>> "".join("a b c d e f g h i j k l m n o p q r".split(" "))
    'abcdefghijklmnopqr'
    >>> "a".split("")
    Traceback (most recent call last):
    ValueError: empty separator
    >>> [text.strip(".,") for text in ["", "..", "a", ".a.b,", "é."]], " \x1ca ".strip(), " a".strip("")
    (['', '', 'a', 'a.b', 'é'], 'a', ' a')
    """


def a_keyword_is_no_item():
    r"""
    >>> [].append(x=1)
    Traceback (most recent call last):
    TypeError: list.append() takes no keyword arguments
    """
