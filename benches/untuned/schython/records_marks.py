"""A table of marks, read from text and printed as a report."""

NAMES = ["ada", "bo", "chen", "dara", "eli", "femi", "gus"]
SUBJECTS = ["maths", "physics", "history", "art"]

text = "\n".join(
    f"{1000 + n}, {NAMES[n % 7]} {NAMES[n // 7 % 7]}son, {SUBJECTS[n % 4]}, {n * 37 % 101}, {n * 53 % 101}"
    for n in range(5000)
)


def read(line):
    number, name, subject, first, second = [field.strip() for field in line.split(",")]
    return {"id": int(number), "name": name.title(), "subject": subject, "marks": [float(first), float(second)]}


def row(student):
    mean = sum(student["marks"]) / len(student["marks"])
    verdict = "pass" if mean >= 50 else "fail"
    return f"{student['id']:>6} {student['name']:<16} {student['subject']:^9} {mean:6.1f} {verdict}"


for _ in range(10):
    report = [row(read(line)) for line in text.splitlines()]
print(report[4321], sum(line.endswith("pass") for line in report))
