def countdown(n):
    while n > 0:
        print(n,
    "to go")  # Brackets hold a line open.

        n -= 1
    print("off")
