"""`__del__` runs when the last reference to an object goes.

>>> first = second = Guest("Al")
>>> del first
>>> del second
Al leaves
>>> party = [Guest("Bo")]
>>> party.clear()
Bo leaves
>>> visit()
Cy is here
Cy leaves
>>> host = Guest("Di")
>>> host = Guest("Ed")
Di leaves
>>> Guest.present
1
>>> host = None
Ed leaves
"""


class Guest:
    present = 0

    def __init__(self, name):
        self.name = name
        Guest.present += 1

    def __del__(self):
        Guest.present -= 1
        print(self.name, "leaves")


def visit():
    guest = Guest("Cy")
    print(guest.name, "is here")
