"""Weather readings of the form key=value, summarised for each station."""


def reading(n):
    date = "2024-%02d-%02d" % (n % 12 + 1, n % 28 + 1)
    return "station=S" + str(n % 40) + ";date=" + date + ";temp=" + str(n * 17 % 350 / 10) + ";rain=" + str(n % 9)


def parse(line):
    record = {}
    for part in line.split(";"):
        key, value = part.split("=")
        record[key] = value
    return record


lines = [reading(n) for n in range(20000)]
summary = []
for _ in range(3):
    stations = {}
    for line in lines:
        record = parse(line)
        year, month, day = record["date"].split("-")
        key = (record["station"], int(month))
        stations.setdefault(key, []).append(float(record["temp"]))
    for (station, month), temps in sorted(stations.items()):
        summary.append("{:<4} {:02d} {:5.1f} {:5.1f}".format(station, month, min(temps), sum(temps) / len(temps)))
print(len(summary), summary[77])
