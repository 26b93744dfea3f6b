-- Both the deck and the script read these.
return {p=850, T=125, speed=1793, radius=0.0127, Twall=300}
