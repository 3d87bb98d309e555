"""The U.S. Wind Turbine Database. Each turbine's row repeats its project's total."""

from .descriptions import Description

USWTDB = Description(
    name="USWTDB",
    credit="U.S. Wind Turbine Database, by the U.S. Geological Survey, Lawrence Berkeley National "
    "Laboratory and the American Clean Power Association",
    licence="public domain",
    rows="turbines",
    signature=(("p_name",), ("t_cap",), ("case_id", "t_state", "xlong")),
    needs=("name", "turbine_kw"),
    columns={
        "id": ("case_id",),
        "name": ("p_name",),
        "area": ("t_state",),
        "start": ("p_year",),
        "end": ("d_year",),
        "status": ("decommiss",),
        "turbine_kw": ("t_cap",),
        "project_mw": ("p_cap",),
        "turbines": ("p_tnum",),
        "rotor_m": ("t_rd",),
        "hub_m": ("t_hh",),
        "offshore": ("t_offshore", "offshore"),
        "latitude": ("ylat", "lat"),
        "longitude": ("xlong", "long"),
    },
    words={"retired": ("yes",), "operating": ("no",)},
    fixed={"country": "United States"},
    built_only=True,
    box=(140, 10, -60, 72),  # from Guam to the Virgin Islands
)
