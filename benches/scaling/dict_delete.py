"""Deleting from the front of a dict."""
table = {i: i for i in range(int(input()))}
while table:
    del table[next(iter(table))]
print(len(table))
