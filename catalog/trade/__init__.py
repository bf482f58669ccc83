"""What holds across makers: driven machines, motor frames, taper bushes and screws."""
