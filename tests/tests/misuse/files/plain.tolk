contract Plain {}
