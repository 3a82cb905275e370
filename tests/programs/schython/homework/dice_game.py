"""Games of chance, which a seed makes the same every time.

>>> from support.typist import run
>>> random.seed(2024)
>>> run(guessing_game, "50", "25", "x", "75", "61")
Guess: Too low (left=4)
Guess: Too low (left=3)
Guess: That is no number.
Guess: Too high (left=1)
Guess: True
>>> deck = [rank + suit for suit in "♠♥" for rank in "A23456789"]
>>> random.shuffle(deck)
>>> deck[:5], random.sample(deck, 2), random.choice(deck)
(['A♠', '4♥', '9♥', '2♠', '2♥'], ['A♥', '9♥'], '3♠')
>>> sorted(Counter(roll(2) for _ in range(40)).items())
[(2, 1), (3, 2), (4, 1), (5, 5), (6, 5), (7, 6), (8, 11), (9, 4), (10, 3), (11, 1), (12, 1)]
>>> random.choices(["win", "lose"], weights=[1, 3], k=4), round(random.uniform(1, 2), 4)
(['lose', 'lose', 'win', 'lose'], 1.2393)
>>> random.choice([])
Traceback (most recent call last):
IndexError: Cannot choose from an empty sequence
"""
import random
from collections import Counter


def roll(dice, sides=6):
    return sum(random.randint(1, sides) for _ in range(dice))


def guessing_game(tries=5):
    secret = random.randrange(1, 101)
    for left in reversed(range(tries)):
        guess = input("Guess: ")
        if not guess.isdigit():
            print("That is no number.")
        elif int(guess) == secret:
            return True
        else:
            print("Too", "high" if int(guess) > secret else "low", f"({left=})")
    print("It was " + str(secret))
