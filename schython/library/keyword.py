"""Python's reserved words."""

kwlist = """False None True and as assert async await break class continue def del elif else except
    finally for from global if import in is lambda nonlocal not or pass raise return try while with
    yield""".split()
softkwlist = ["_", "case", "match"]


def iskeyword(word):
    """Whether `word` can never be a name."""
    return word in kwlist


def issoftkeyword(word):
    """Whether `word` is reserved only within a `match` statement."""
    return word in softkwlist
