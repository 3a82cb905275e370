"""Integers of thousands of digits."""


def factorial(n):
    product = 1
    for factor in range(2, n + 1):
        product *= factor
    return product


def fibonacci(n):
    a, b = 0, 1
    for _ in range(n):
        a, b = b, a + b
    return a


def arctan_of_inverse(x, unit):
    total = term = unit // x
    k = 1
    while term:
        term //= x * x
        k += 2
        total += term // k if k % 4 == 1 else -(term // k)
    return total


unit = 10**4000
pi = 4 * (4 * arctan_of_inverse(5, unit) - arctan_of_inverse(239, unit))
print(str(pi)[3000:3020], factorial(12000) % 1000003, fibonacci(80000) % 1000003)
print(sum(int(digit) for digit in str(2**10000)), pow(3, 10**600 + 1, 10**600 + 7) % 1000003)
