# Prints a CSV of `rows` samples in the order of time, as a tracker writes them: 100 people at once
# cross a square, each for 20 s at 25 Hz.
BEGIN {
    print "id,t,x_m,y_m"
    for (row = 0; row < rows; row++) {
        lane = row % 100
        frame = int(row / 100)
        age = frame + 5 * lane
        along = (age % 500) * (0.04 + lane / 5000)
        printf "%d,%.2f,%.4f,%.4f\n", int(age / 500) * 100 + lane, frame / 25,
            lane % 2 ? along : 30 - along, lane * 0.3 + 0.2 * sin(age / 40)
    }
}
