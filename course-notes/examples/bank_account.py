"""A bank account made of nothing but functions: an object, without a class.

An account is a function that answers messages. Its balance lives in the frame of the call that
made it, so each account has its own, and nothing outside can reach it.

>>> savings, wallet = make_account(100), make_account(5)
>>> savings("withdraw")(30)
70
>>> wallet("deposit")(10)
15
>>> wallet("withdraw")(20)
'Insufficient funds'
>>> savings("balance"), wallet("balance")
(70, 15)
>>> savings("rob")
Traceback (most recent call last):
ValueError: unknown message: rob
"""


def make_account(balance):
    """An account that answers "deposit", "withdraw" and "balance"."""

    def deposit(amount):
        nonlocal balance
        balance += amount
        return balance

    def withdraw(amount):
        return "Insufficient funds" if amount > balance else deposit(-amount)

    def dispatch(message):
        if message == "deposit":
            return deposit
        if message == "withdraw":
            return withdraw
        if message == "balance":
            return balance
        raise ValueError(f"unknown message: {message}")

    return dispatch


def transfer(source, target, amount):
    """Moves money between two accounts, and says whether there was enough.

    >>> savings, wallet = make_account(100), make_account(0)
    >>> transfer(savings, wallet, 60), transfer(savings, wallet, 60)
    (True, False)
    >>> savings("balance"), wallet("balance")
    (40, 60)
    """
    if amount > source("balance"):
        return False
    source("withdraw")(amount)
    target("deposit")(amount)
    return True


if __name__ == "__main__":
    account = make_account(100)
    print(account("withdraw")(25))
    print(account("withdraw")(100))
    print(account("deposit")(40))
