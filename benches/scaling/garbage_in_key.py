"""Garbage made inside the key of a sort."""
rounds = int(input()) // 100
print(sorted(range(100), key=lambda n: sum(len([n] * 50) for _ in range(rounds)) - n)[0])
