"""s += x in a loop."""
text = ""
for i in range(int(input()) * 5):
    text += "ab"
print(len(text))
