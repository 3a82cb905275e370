"""Five million calls at the larger size, each leaving a cycle of a frame and a function."""


def successor(n):
    def result():
        return n + 1

    return result()


n = 0
for _ in range(int(input()) * 5):
    n = successor(n)
print(n)
