"""Higher-order functions, nonlocal state, and a decorator."""


def make_counter():
    count = 0

    def step(by=1):
        nonlocal count
        count += by
        return count

    return step


def compose(f, g):
    return lambda x: f(g(x))


def counted(f):
    def wrapper(*args, **keywords):
        wrapper.calls += 1
        return f(*args, **keywords)

    wrapper.calls = 0
    return wrapper


@counted
def scale(x, factor=2):
    return x * factor


total = 0
for n in range(200000):
    counter = make_counter()
    counter()
    total += counter(n) + compose(lambda x: x + n, abs)(-n)
print(total)
print(sum(map(scale, filter(lambda n: n % 3, range(200000)))), scale(1, factor=5), scale.calls)
