"""Schemes and catalogues made up for the tests. They are not the manual's, whose figures are lost."""

from functools import cache

from reference.catalogue import load_course
from reference.model.edition import Edition

BARS = {
    1: "fixed,,,a\nforce,F1,right,b\npoint,,,c\nforce,F2,left,",
    2: "force,F1,left,a\nforce,F2,right,b\npoint,,,c\nfixed,,,",
    3: "force,F1,right,a\nfixed,,,b\nforce,F2,right,c\npoint,,,",
    4: "fixed,,,a\nforce,2F1,left,b\nforce,F2,right,c\nforce,F1,right,",
}
SHAFTS = {
    1: "moment,M1,cw\nmoment,M2,ccw\nmoment,M3,cw\nmoment,M4,ccw\nfixed,,",
    2: "fixed,,\nmoment,M4,cw\nmoment,M3,ccw\nmoment,M2,cw\nmoment,M1,ccw",
    3: "moment,M1,cw\nmoment,M2,cw\nfixed,,\nmoment,M3,ccw\nmoment,M4,cw",
}
BEAMS = {
    1: "pin,,,2\nforce,F1,down,3\nmoment,M,clockwise,1\nroller,,,2\nforce,F2,down,",
    2: "force,F1,down,1.5\npin,,,2\nforce,F2,up,2.5\nroller,,,1\nmoment,M,anticlockwise,",
    3: "pin,,,\ndistributed,12,down,4\nforce,F1,down,1\nmoment,M,ccw,1\nroller,,,1\nforce,F2,down,",
    4: "moment,M,cw,1\npin,,,2\nforce,F1,down,2\nforce,F2,down,2\nroller,,,",
    5: "pin,,,1\nforce,F1,up,2\nforce,F2,down,\nmoment,M,cw,2\nroller,,,",
}
DRIVES = {
    1: "belt,D1,D2\nreducer,,",
    2: "reducer,Z1,Z2\nchain,Z3,Z4",
    3: "chain,Z1,Z2\nbevel reducer,Z3,Z4",
    4: "friction,D1,D2\nworm reducer,Z3,Z4",
    5: "reducer,Z1,Z2\nopen gears,Z3,Z4",
}


def sheet(header, schemes, count=0):
    """With `count`, the schemes are repeated up to that number."""
    numbers = range(1, count + 1) if count else schemes
    rows = [f"{n},{row}" for n in numbers for row in schemes[(n - 1) % len(schemes) + 1 if count else n].split("\n")]
    return "\n".join([f"scheme,{header}", *rows])


TABLES = {
    "bar_schemes": sheet("element,load,direction,length", BARS, 12),
    "shaft_schemes": sheet("element,load,direction", SHAFTS, 10),
    "beam_schemes": sheet("element,load,direction,length", BEAMS),
    "drive_schemes": sheet("element,driver,driven", DRIVES),
    "belt_chart": "section,P_from,P_to,n_from,n_to\nА,0,4,900,3000\nБ,4,20,900,3000\nВ,4,20,0,900",
    "wheels": "variant,d_a,d_f,z\n" + "\n".join(f"{variant},65,53.75,24" for variant in range(1, 13)),
    "reducers": "reducer,type,T,F_in,F_out\n"
    + "\n".join(
        f"{kind}-{size},{kind},{torque},{size * 20},{size * 60}"
        for kind in ("Ц1", "Ц2", "Ч1", "Ч2", "КЦ1", "КЦ2")
        for size, torque in ((100, 250), (125, 500), (160, 1000))
    ),
    "bearings": "bearing,C,C0\n"
    + "\n".join(
        f"{series}{code:02},{code * factor},{code * factor * 0.7:.1f}"
        for series, factor in ((2, 3), (3, 5), (4, 9))
        for code in range(5, 11)
    ),
}


def course_with(**tables):
    return load_course(Edition.of("yugra", tables))


@cache
def entered():
    return course_with(**TABLES)
