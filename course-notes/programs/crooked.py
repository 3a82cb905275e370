if 2 > 1:
    print("yes")
  print("perhaps")
