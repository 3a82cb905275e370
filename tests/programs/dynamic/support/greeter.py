name = "module"


def greet():
    return name


on_import = greet()


def own_globals():
    return globals()["__name__"]
