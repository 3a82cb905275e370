"""Indexing a string that is not ASCII."""
text = "añ你" * int(input())
print(sum(1 for i in range(len(text)) if text[i] == "你"))
