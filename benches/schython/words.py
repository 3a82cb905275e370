"""Strings and dicts: counting words, a cipher, and a formatted report."""

SYLLABLES = ["ka", "lo", "mi", "nu", "pe", "ra", "si", "to", "vu", "ze", "an", "el"]


def make_text(count):
    words, seed = [], 7
    for _ in range(count):
        seed = (seed * 48271) % 2147483647
        words.append(SYLLABLES[seed % 12] + SYLLABLES[seed // 12 % 12] + SYLLABLES[seed // 144 % 12])
    return " ".join(words).title()


def shift(text, by):
    result = ""
    for letter in text:
        if letter.isalpha():
            result += chr((ord(letter.lower()) - ord("a") + by) % 26 + ord("a"))
        else:
            result += letter
    return result


text = make_text(150000)
counts = {}
for word in text.lower().split():
    counts[word] = counts.get(word, 0) + 1
anagrams = {}
for word in text.split()[:50000]:
    anagrams.setdefault("".join(sorted(word.lower())), set()).add(word)
lines = [f"{word:<8}{count:>5} {count / 1500:.2f}%" for word, count in counts.items() for _ in range(20)]
print(len(counts), len(anagrams), max(counts, key=counts.get), lines[-1])
print(shift(text[:300000], 3)[-20:], sum(1 for word in counts if word == word[::-1]))
