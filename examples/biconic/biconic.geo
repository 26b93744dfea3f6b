// Half of the space around a blunt biconic, in metres. To mesh it again: gmsh -3 biconic.geo
radius = 0.01; fore = 20*Pi/180; aft = 10*Pi/180; joint = 0.04; length = 0.08;

// The body, in the x-y plane, with its nose at the origin.
xNose = radius*(1 - Sin(fore)); yNose = radius*Cos(fore);
yJoint = yNose + (joint - xNose)*Tan(fore);
Point(1) = {0, 0, 0};
Point(2) = {xNose, yNose, 0};
Point(3) = {joint, yJoint, 0};
Point(4) = {length, yJoint + (length - joint)*Tan(aft), 0};
Point(5) = {radius, 0, 0};
Circle(1) = {1, 5, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};

// The outer edge, beyond the bow shock.
Point(11) = {-0.003, 0, 0};
Point(12) = {0.003, 0.016, 0};
Point(13) = {0.032, 0.041, 0};
Point(14) = {0.074, 0.066, 0};
Point(15) = {-0.003, 0.0095, 0};
Bezier(11) = {11, 15, 12};
Line(12) = {12, 13};
Line(13) = {13, 14};

For n In {1:4}
  Line(20 + n) = {n, 10 + n};
EndFor
Transfinite Curve{1, 11, 2, 12} = 11;
Transfinite Curve{3, 13} = 9;
Transfinite Curve{21:24} = 17;

// Quadrilaterals, turned about the axis, give hexahedra, with prisms on the axis.
For n In {1:3}
  Curve Loop(n) = {n, 21 + n, -(10 + n), -(20 + n)};
  Plane Surface(n) = {n};
  Transfinite Surface{n};
  Recombine Surface{n};
EndFor

// Gmsh turns a surface by less than half a circle at a time.
start[] = {1:3};
air[] = {}; inflow[] = {}; outflow[] = {}; body_0[] = {}; body_1[] = {}; body_2[] = {};
For quarter In {1:2}
  For n In {0:2}
    made[] = Extrude{{1, 0, 0}, {0, 0, 0}, Pi/2}{Surface{start[n]}; Layers{6}; Recombine;};
    start[n] = made[0];
    air[] += made[1];
    body~{n}[] += made[2];
    inflow[] += made[4];
    If (n == 2)
      outflow[] += made[3];
    EndIf
  EndFor
EndFor

Physical Surface("symmetry") = {1:3, start[]};
Physical Surface("fore") = {body_0[], body_1[]};
Physical Surface("aft") = {body_2[]};
Physical Surface("inflow") = {inflow[]};
Physical Surface("outflow") = {outflow[]};
Physical Volume("air") = {air[]};
Mesh.MshFileVersion = 2.2;
Mesh.Binary = 1;
