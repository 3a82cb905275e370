"""Classes: a search tree, vectors with operators, and accounts that inherit."""


class Node:
    def __init__(self, key):
        self.key = key
        self.left = None
        self.right = None

    def insert(self, key):
        if key < self.key:
            if self.left is None:
                self.left = Node(key)
            else:
                self.left.insert(key)
        elif self.right is None:
            self.right = Node(key)
        else:
            self.right.insert(key)

    def height(self):
        return 1 + max(self.left.height() if self.left else 0, self.right.height() if self.right else 0)


class Vector:
    def __init__(self, x, y):
        self.x = x
        self.y = y

    def __add__(self, other):
        return Vector(self.x + other.x, self.y + other.y)

    @property
    def size(self):
        return abs(self.x) + abs(self.y)


class Account:
    fee = 1

    def __init__(self):
        self.balance = 0

    def deposit(self, amount):
        self.balance += amount
        return self.balance


class Checking(Account):
    def deposit(self, amount):
        return super().deposit(amount - self.fee)


root = Node(50000)
for n in range(40000):
    root.insert(n * 7919 % 100003)
position, step, travelled = Vector(0, 0), Vector(1, -2), 0
for _ in range(150000):
    position = position + step
    travelled += position.size
accounts = [Account(), Checking()]
for amount in range(100000):
    for account in accounts:
        if isinstance(account, Account):
            account.deposit(amount)
print(root.height(), travelled, [account.balance for account in accounts])
