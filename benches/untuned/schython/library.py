"""A lending library: classes, a linked list and a few exceptions."""


class Book:
    def __init__(self, number):
        self.number = number
        self.borrower = None

    def is_free(self):
        return self.borrower is None


class Loan:
    def __init__(self, book, rest=None):
        self.book = book
        self.rest = rest


class Member:
    def __init__(self):
        self.loans = None

    def count(self):
        total, loan = 0, self.loans
        while loan is not None:
            total += 1
            loan = loan.rest
        return total

    def borrow(self, book):
        if not book.is_free():
            raise ValueError("on loan")
        book.borrower = self
        self.loans = Loan(book, self.loans)

    def give_back(self):
        self.loans.book.borrower = None
        self.loans = self.loans.rest


books = [Book(n) for n in range(997)]
members = [Member() for _ in range(41)]
refused = 0
for day in range(200000):
    member = members[day * 7 % 41]
    if member.count() >= 6:
        member.give_back()
    try:
        member.borrow(books[day * day % 997])
    except ValueError:
        refused += 1
print(refused, sum(member.count() for member in members))
