"""A module for another file to test."""
from string import ascii_lowercase as LOWER, ascii_uppercase as UPPER


def shift(text, by):
    if not isinstance(by, int):
        raise TypeError("the shift must be a whole number")
    by %= 26
    return text.translate(str.maketrans(LOWER + UPPER, LOWER[by:] + LOWER[:by] + UPPER[by:] + UPPER[:by]))


def share_of_vowels(text):
    return sum(letter in "aeiou" for letter in text.lower()) / len(text)
