"""The words that set good reviews apart from bad ones."""

from collections import Counter

WORDS = "Great slow tasty cold friendly rude cheap noisy fresh late soup bread table staff very not".split()


def review(n):
    return " ".join(WORDS[(n * n // 7 + k * k * 5 + n * k) % 16] for k in range(6 + n % 9)) + "!"


reviews = [(review(n), n % 5 + 1) for n in range(4000)]
good, bad = Counter(), Counter()
for _ in range(8):
    for text, stars in reviews:
        for word in text.lower().replace("!", "").split():
            if len(word) > 3:
                (good if stars >= 4 else bad)[word] += 1
print(good.most_common(2), max(bad, key=lambda word: bad[word] - good[word]))
