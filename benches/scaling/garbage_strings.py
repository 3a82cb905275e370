"""Large strings as garbage."""
for i in range(int(input()) // 20):
    text = str(i) * 10000
print(len(text))
