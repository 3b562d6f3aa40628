// The C# binding, from its assembly, in a culture that writes decimal commas.
using System;
using System.Globalization;
using Footfall;

static class TestBinding
{
    static void Require(bool holds, string what)
    {
        if (!holds)
            throw new Exception("failed: " + what);
    }

    static void Refused(Action action, Status status, string part)
    {
        try { action(); }
        catch (FootfallException error)
        {
            Require(error.Status == status && error.Message.Contains(part), error.Message);
            return;
        }
        Require(false, "a refusal with " + part);
    }

    static void Agents(World world)
    {
        ulong slow = world.Add(new Vec2(0, 0), new Vec2(50, 0), 0, 0.5, 0.5, 1, 1);
        ulong other = world.Add(new Vec2(0, 20), new Vec2(50, 20));
        world.Step(4);
        var vectors = new Vec2[3];
        Require(world.ReadVelocities(vectors) == 2 && Math.Abs(vectors[0].X - 0.5) < 0.05, "speed");
        Require(world.ReadFacings(vectors) == 2 && vectors[1].X > 0.99, "facing");
        world.SetGoal(slow, new Vec2(0, 10));
        world.SetSpeed(slow, 2);
        world.SetWComp(other, 0.5);
        world.SetGroup(other, 5);
        world.SetTrait(other, "speed", 0.1);
        world.Step(10);
        var states = new State[2];
        world.ReadStates(states);
        Require(states[0] == State.Arrived && states[1] == State.Walking, "states");
        world.Remove(slow);
        var ids = new ulong[1];
        Require(world.ReadIds(ids) == 1 && ids[0] == other && world.Row(other) == 0, "rows");
        Refused(() => world.Remove(slow), Status.NotFound, "no agent");
    }

    static void Stops(World world)
    {
        ulong agent = world.Add(new Vec2(0, 0), new Vec2(9, 0), radius: 0.3);
        world.SetStops(agent, new Stop { Position = new Vec2(2, 2) },
                       new Stop { Position = new Vec2(4, 0), Wait = Stop.UntilTold });
        world.Step(20);
        var states = new State[1];
        var left = new uint[1];
        world.ReadStates(states);
        Require(world.ReadStopsLeft(left) == 1 && left[0] == 1 && states[0] == State.Waiting, "stop");
        world.MoveOn(agent);
        world.Step(9);
        Require(world.ReadStates(states) == 1 && states[0] == State.Arrived, "moving on");
        Refused(() => world.Add(new Vec2(), new Vec2(), radius: 7), Status.BadArgument, "radius");
    }

    const string Shop = "[stop desk]\narea = POINT(5 0)\nwait = 20\nservers = 1\n" +
                        "[errand pay]\nvia = desk";

    static void Errands(World world)
    {
        for (int y = 0; y <= 4; y += 2)
            world.SetErrand(world.Add(new Vec2(0, y), new Vec2(90, 0)), "pay");
        world.Step(50);
        StopUse desk = world.ReadStop("desk");
        Require(desk.Staying == 1 && desk.Left == 2 && desk.LongestWait > 15, "a queue");
        var stalls = new double[] { 9, 9, 9 };
        Require(world.ReadStalls(stalls) == 3 && stalls[2] == 0, "no stall");
    }

    static void WallsAndBodies(World world)
    {
        Require(world.WallCount == 4, "WKT");
        var room = new[] { new Vec2(0, 0), new Vec2(12, 0), new Vec2(12, 6), new Vec2(0, 6) };
        world.SetPolygons(new[] { room }, null);
        var walls = new Wall[9];
        Require(world.ReadWalls(walls) == 4 && walls[0].To.Y == 6, "polygons");
        ulong door = world.AddObstacle(new Vec2(8, -1), new Vec2(8, 7));
        world.Add(new Vec2(1, 2), new Vec2(11, 2));
        var states = new State[1];
        Require(world.ReadStates(states) == 1 && states[0] == State.NoRoute, "a shut door");
        world.RemoveObstacle(door);
        world.SetGeometry(null, null);
        ulong body = world.AddBody(new Vec2(99, 99), radius: 1);
        world.MoveBody(body, new Vec2(6, 2.1), new Vec2(0, 0));
        var at = new Vec2[1];
        for (int i = 0; i < 100; i++)
        {
            world.Step(0.1);
            world.ReadPositions(at);
            Require(Math.Pow(at[0].X - 6, 2) + Math.Pow(at[0].Y - 2.1, 2) > 1.2, "a wide berth");
        }
        Require(at[0].X > 8, "passing");
        world.RemoveBody(body);
    }

    static void Main()
    {
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        Refused(() => new Model("örca"), Status.NotFound, "'örca'");
        Refused(() => new Model(new byte[99]), Status.BadModel, "not a policy");
        using (var model = new Model("orca"))
        {
            using (var world = new World(model))
                Agents(world);
            using (var world = new World(model))
                Stops(world);
            using (var world = new World(model, scenario: Shop))
                Errands(world);
            using (var world = new World(model, obstacles: "POINT(1.5 1.5)"))
                WallsAndBodies(world);
            const string Text = "[goal g]\narea = POINT(9 0)\n[source]\n" +
                                "area = LINESTRING(0 0, 0 9)\ngoals = g\ncount = 5";
            using (var world = new World(model, scenario: Text, seed: 3, threads: 2))
            {
                world.Step(2);
                Require(world.Count == 5, "a scenario");
            }
        }
        Console.WriteLine("Footfall " + Model.LibraryVersion + " works from C#");
    }
}
