"""The words of an essay: how often each occurs, and how long they are."""

import string

ESSAY = """Every program is written twice: once for the machine, and once for the reader.
The machine forgives nothing, but it never complains; the reader forgives much, and complains
often. So write the short version first. Then read it aloud, slowly, and mend what sounds wrong.
Is it finished? Not until a stranger can change it."""


def clean(word):
    return "".join(letter for letter in word if letter not in string.punctuation).lower()


counts, lengths = {}, {}
for line in (ESSAY + "\n").splitlines() * 1500:
    for word in line.split():
        word = clean(word)
        if word in counts:
            counts[word] += 1
        else:
            counts[word] = 1
        lengths[len(word)] = lengths.get(len(word), 0) + 1
print(sorted(counts, key=counts.get, reverse=True)[:3], sorted(lengths.items())[:3])
