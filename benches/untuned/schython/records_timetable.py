"""A railway timetable, split into trips and written out as a departure board."""

STOPS = ["harbour", "old-town", "airport", "north-gate", "market", "river-side"]


class Trip:
    def __init__(self, line):
        code, times, route, note = line.split(" | ")
        self.code = code.upper()
        self.start, self.end = [minutes(part) for part in times.split("-")]
        self.stops = route.replace("-", " ").split(">")
        self.late = int(note.partition("=")[2]) if note.startswith("late") else 0

    def __str__(self):
        length = (self.end - self.start) % 1440
        place = self.stops[-1].capitalize().ljust(12, ".")
        return "{} {} {} {:>3} min".format(self.code, clock(self.start + self.late), place, length)


def minutes(text):
    hours, rest = text.split(":")
    return int(hours) * 60 + int(rest)


def clock(total):
    return "%02d:%02d" % divmod(total % 1440, 60)


def make_line(i):
    route = ">".join(STOPS[i % 3 : 4 + i % 7 % 3])
    note = "late=" + str(i % 17) if i % 4 == 0 else "on time"
    times = clock(i * 7) + "-" + clock(i * 7 + 20 + i % 50)
    return " | ".join(["tr" + str(i).zfill(4), times, route, note])


lines = [make_line(i) for i in range(3000)]
to_market = 0
for _ in range(15):
    board = [str(Trip(line)) for line in lines]
    to_market += len([row for row in board if "Market" in row])
print(board[1234])
print(to_market)
