// Half of the space around a sphere-cone, in metres. To mesh it again: gmsh -3 cone.geo
SetFactory("OpenCASCADE");
radius = 0.02; angle = 15*Pi/180; length = 0.06;

// The outline of the gas in the x-y plane, with the nose at the origin.
xJoin = radius*(1 - Sin(angle)); yJoin = radius*Cos(angle);
Point(1) = {0, 0, 0};
Point(2) = {radius, 0, 0};
Point(3) = {xJoin, yJoin, 0};
Point(4) = {length, yJoin + (length - xJoin)*Tan(angle), 0};
Point(5) = {length, 0.072, 0};
Point(6) = {-0.006, 0.038, 0};
Point(7) = {-0.006, 0, 0};
Circle(1) = {1, 2, 3};
Line(2) = {3, 4};
Line(3) = {4, 5};
Bezier(4) = {5, 6, 7};
Line(5) = {7, 1};
Curve Loop(1) = {1:5};
Plane Surface(1) = {1};
half[] = Extrude{{1, 0, 0}, {0, 0, 0}, Pi}{Surface{1};};

Physical Surface("symmetry") = {1, half[0]};
Physical Surface("body") = {half[2], half[3]};
Physical Surface("outflow") = {half[4]};
Physical Surface("inflow") = {half[5]};
Physical Volume("air") = {half[1]};

// Cells grow from the nose.
Field[1] = MathEval;
Field[1].F = "0.0011 + 0.055*sqrt(x*x + y*y + z*z)";
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.Binary = 1;
