# Writes a file and reads it back. The file gets a tab, and grows with each run.

with open("diary.txt", "a") as diary:
    diary.write("I ran a program.\n")

with open("diary.txt") as diary:
    for number, line in enumerate(diary, 1):
        print(number, line.strip())
