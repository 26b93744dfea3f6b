// A two-ramp inlet with a cowl, in millimetres. To mesh it again: gmsh -2 inlet.geo
coarse = 9; fine = 2.8;
first = 200*Tan(8*Pi/180); shoulder = first + 150*Tan(16*Pi/180);

Point(1) = {-20, 0, 0, coarse};
Point(2) = {0, 0, 0, 1.5*fine};           // the leading edge
Point(3) = {200, first, 0, fine};         // the second ramp
Point(4) = {350, shoulder, 0, fine};
Point(5) = {520, shoulder, 0, fine};
Point(6) = {520, 100, 0, fine};
Point(7) = {295, 100, 0, fine};           // the cowl's lip
Point(8) = {400, 115, 0, 2*fine};
Point(9) = {400, 150, 0, coarse};
Point(10) = {200, 150, 0, coarse};
Point(11) = {-20, 30, 0, coarse};
For n In {1:11}
  Line(n) = {n, n % 11 + 1};
EndFor
Curve Loop(1) = {1:11};
Plane Surface(1) = {1};

Physical Curve("inflow") = {9, 10, 11};
Physical Curve("outflow") = {5, 8};
Physical Curve("ramps") = {1, 2, 3, 4};
Physical Curve("cowl") = {6, 7};
Physical Surface("air") = {1};
