"""Counting loops, in functions and at the top level."""


def collatz_length(n):
    length = 1
    while n != 1:
        if n % 2 == 0:
            n //= 2
        else:
            n = 3 * n + 1
        length += 1
    return length


def count_primes(limit):
    is_prime = [True] * limit
    found = 0
    for n in range(2, limit):
        if is_prime[n]:
            found += 1
            for multiple in range(n * n, limit, n):
                is_prime[multiple] = False
    return found


longest = 0
for start in range(1, 20000):
    longest = max(longest, collatz_length(start))
total = 0
for i in range(600):
    for j in range(600):
        if (i + j) % 7 == 0:
            continue
        total += i * j
print(longest, count_primes(500000), total)
