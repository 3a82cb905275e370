# A guessing game, with input and random numbers.

import random

secret = random.randint(1, 20)
guess = None
while guess != secret:
    guess = int(input("Guess a number from 1 to 20: "))
    if guess < secret:
        print("Too low.")
    elif guess > secret:
        print("Too high.")
print("You have it!")
