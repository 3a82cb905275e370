"""Words and pairs of words, counted over many pages in an invented language."""

from collections import Counter, defaultdict

SOUNDS = ["ka", "lo", "mi", "ne", "su", "ta", "ri", "po", "ve", "du", "sha", "en"]
VOCABULARY = [a + b + c for a in SOUNDS for b in SOUNDS for c in ["", "n", "sk", "th"]]


def make_page(seed, length):
    words = []
    for _ in range(length):
        seed = (seed * 421 + 1663) % 7875
        words.append(VOCABULARY[seed * seed // 7875 * len(VOCABULARY) // 7875])
    return " ".join(words)


def study(pages):
    counts = Counter()
    pairs = defaultdict(int)
    index = {}
    for number, page in enumerate(pages):
        words = page.split()
        counts.update(words)
        for first, second in zip(words, words[1:]):
            pairs[first, second] += 1
        for word in words:
            if word not in index:
                index[word] = set()
            index[word].add(number)
    return counts, pairs, index


pages = [make_page(seed, 400) for seed in range(600)]
counts, pairs, index = study(pages)
print(counts.most_common(3))
print(len(pairs), max(pairs.values()))
print(sum(len(numbers) for numbers in index.values()))
