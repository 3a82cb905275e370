"""The commonest words of a text, without its punctuation and small words."""

PASSAGE = """The rain fell on the hills, and the river rose. By morning the bridge was
under water; the farmers, who had seen it all before, moved their sheep to the high field.
"Will the river fall?" asked a child. Nobody knew, but the rain went on, and on, and on!
In the evening the wind turned, the clouds broke, and the water began to leave the field."""
SMALL_WORDS = {"the", "and", "a", "to", "in", "on", "by", "it", "but"}


def count_words(text):
    counts = {}
    for line in text.splitlines():
        for word in line.split():
            word = word.strip('.,;!?"').lower()
            if word and word not in SMALL_WORDS:
                counts[word] = counts.get(word, 0) + 1
    return counts


def commonest(counts, how_many):
    ranked = sorted(counts.items(), key=lambda pair: (-pair[1], pair[0]))
    return ranked[:how_many]


book = "\n".join([PASSAGE] * 300)
totals = {}
for _ in range(45):
    for word, count in count_words(book).items():
        totals[word] = totals.get(word, 0) + count
print(len(totals), "different words")
for word, count in commonest(totals, 4):
    print(word, count)
