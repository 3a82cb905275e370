from math import prod

OPERATORS = {"add": sum, "mul": prod}


def evaluate(tree):
    if not isinstance(tree, list):
        return tree
    arguments = [evaluate(operand) for operand in tree[1:]]
    return apply(OPERATORS[tree[0]], arguments)


def apply(procedure, arguments):
    return procedure(arguments)


print(evaluate(["add", 12, ["mul", 3, 4]]))
