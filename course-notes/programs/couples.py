def introduce():
    a, b = [], []
    a.append(b)
    b.append(a)


for _ in range(200_000):
    introduce()
print("still here")
