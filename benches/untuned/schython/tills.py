"""A day at the supermarket's tills, simulated a tick at a time."""


class Customer:
    def __init__(self, arrival, items):
        self.arrival = arrival
        self.items = items


class Till:
    def __init__(self, speed):
        self.speed = speed
        self.queue = []
        self.waits = []

    def load(self):
        return len(self.queue) / self.speed

    def tick(self, now):
        if not self.queue:
            return
        customer = self.queue[0]
        customer.items -= self.speed
        if customer.items <= 0:
            self.queue.pop(0)
            self.waits.append(now - customer.arrival)


def simulate(tills, ticks):
    state = 5
    for now in range(ticks):
        state = (state * 75 + 74) % 65537
        if state % 100 < 45:
            best = tills[0]
            for till in tills:
                if till.load() < best.load():
                    best = till
            best.queue.append(Customer(now, state % 29 + 1))
        for till in tills:
            till.tick(now)


tills = [Till(speed) for speed in (1, 2, 2, 3)]
simulate(tills, 180000)
for till in tills:
    print(till.speed, len(till.waits), round(sum(till.waits) / len(till.waits), 2))
