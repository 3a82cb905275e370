# A generator gives one value at a time, and waits in between.

def fibonacci():
    a, b = 0, 1
    while True:
        yield a
        a, b = b, a + b


for number in fibonacci():
    if number > 20:
        break
    print(number)
