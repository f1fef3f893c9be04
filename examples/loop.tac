    a = 0
L:  b = a + 1
    c = c + b
    a = b * 2
    if a < 9 goto L
    return c
