def collatz(n):
    return n // 2 if n % 2 == 0 else 3 * n + 1


lengths = []
for start in range(1, 400):
    n, length = start, 0
    while n != 1:
        n = collatz(n)
        length += 1
    lengths.append(length)
print("longest:", max(lengths))
