class TicketMachine:
    def __init__(self):
        self.last = 0

    def take(self):
        self.last += 1
        return self.last


bakery = TicketMachine()
side_door = bakery
chemist = TicketMachine()

print(bakery.take(), side_door.take(), chemist.take())
