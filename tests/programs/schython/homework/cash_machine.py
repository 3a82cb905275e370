"""A menu that checks what is typed.

>>> from support.typist import run
>>> run(main, "1", " 250.5 ", "2", "lots", "-3", "1e3", "2", "20", "9", "H", "q")
[1] Deposit | [2] Withdraw | [h] History | [q] Quit
> Amount? $Balance: $1,250.50
> Amount? $Sorry, could not convert string to float: 'lots'
Amount? $Sorry, must be more than zero
Amount? $Balance: $250.50
> Amount? $Balance: $230.50
> No choice '9'
Balance: $230.50
> 
01.      +250.50
02.    -1,000.00
03.       -20.00
> Bye!
>>> run(main, "1")
Traceback (most recent call last):
EOFError: EOF when reading a line
"""
MENU = {"1": "deposit", "2": "withdraw", "h": "history", "q": "quit"}


def ask_amount():
    while True:
        try:
            amount = float(input("Amount? $"))
            assert amount > 0, "must be more than zero"
        except (ValueError, AssertionError) as problem:
            print("Sorry,", problem)
        else:
            return amount


def main():
    balance, history = 1000, []
    print(*(f"[{key}] {word.title()}" for key, word in MENU.items()), sep=" | ")
    while (choice := input("> ").strip().lower()) != "q":
        match MENU.get(choice):
            case "deposit":
                history.append(ask_amount())
                balance += history[-1]
            case "withdraw" if balance > 0:
                history += [-min(ask_amount(), balance)]
                balance += history[-1]
            case "history":
                for number, change in enumerate(history, start=1):
                    print(f"\n{number:02}. {change:+12,.2f}", end="")
                print()
                continue
            case _:
                print("No choice %r" % choice)
        print("Balance: ${:,.2f}".format(balance))
    print("Bye!")
