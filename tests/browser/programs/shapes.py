class Node:
    count = 0

    def __init__(self, value, next=None):
        self.value = value
        self.next = next
        Node.count += 1


def values(node):
    while node:
        yield node.value
        node = node.next


chain = Node(1, Node(2, Node(3)))
for value in values(chain):
    print(value)
grid = [[0] * 3] * 2 + [[1, 2, 3]]
grid[0][1] = 7
index = {"grid": grid, (1, 2): {3}}
index["self"] = index
