"""A small Lisp, running a tree recursion."""

import operator


class Frame:
    def __init__(self, names, values, parent):
        self.bindings = dict(zip(names, values))
        self.parent = parent

    def lookup(self, name):
        frame = self
        while name not in frame.bindings:
            frame = frame.parent
        return frame.bindings[name]


def read(tokens):
    token = tokens.pop()
    if token != "(":
        return int(token) if token.isdigit() else token
    items = []
    while tokens[-1] != ")":
        items.append(read(tokens))
    tokens.pop()
    return items


def evaluate(form, frame):
    if isinstance(form, str):
        return frame.lookup(form)
    if not isinstance(form, list):
        return form
    head, *rest = form
    if head == "if":
        test, then, otherwise = rest
        return evaluate(then if evaluate(test, frame) else otherwise, frame)
    if head == "lambda":
        return lambda *values: evaluate(rest[1], Frame(rest[0], values, frame))
    if head == "define":
        frame.bindings[rest[0]] = evaluate(rest[1], frame)
        return None
    return evaluate(head, frame)(*[evaluate(operand, frame) for operand in rest])


def run(text, frame=Frame("+-<", [operator.add, operator.sub, operator.lt], None)):
    return evaluate(read(text.replace("(", " ( ").replace(")", " ) ").split()[::-1]), frame)


run("(define fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))")
print(run("(fib 22)"))
