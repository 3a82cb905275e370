# Welcome to Schython. Press Run, or Watch to go a step at a time.

def squares(count):
    found = []
    for n in range(1, count + 1):
        found.append(n * n)
    return found


print("The first squares:", squares(4))
