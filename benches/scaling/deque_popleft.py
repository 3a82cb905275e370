"""Taking from the front of a deque."""
from collections import deque

queue = deque(range(int(input()) * 3))
total = 0
while queue:
    total += queue.popleft()
print(total)
