# Recursion: the towers of Hanoi.

def move(discs, start, end, spare):
    if discs > 0:
        move(discs - 1, start, spare, end)
        print(f"disc {discs}: {start} to {end}")
        move(discs - 1, spare, end, start)


move(3, "A", "C", "B")
