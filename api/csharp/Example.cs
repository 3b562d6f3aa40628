// Ten people cross a hall with a pillar in it, against a player, and leave on arriving.
//
//     mcs -r:Footfall.Net.dll Example.cs && mono Example.exe [MODEL]
using System;
using Footfall;

static class Example
{
    static void Main(string[] arguments)
    {
        using (var model = new Model(arguments.Length > 0 ? arguments[0] : "lifelike"))
        using (var world = new World(model, walkable: "POLYGON((0 0, 20 0, 20 10, 0 10, 0 0))"))
        {
            world.AddObstacle(new Vec2(9, 4), new Vec2(11, 4), new Vec2(11, 6), new Vec2(9, 6));
            world.AddBody(new Vec2(18, 2), velocity: new Vec2(-0.5, 0));
            for (int i = 0; i < 10; i++)
                world.Add(new Vec2(1, 0.5 + i), goal: new Vec2(19, 9.5 - i), wComp: 0.1);

            var ids = new ulong[10];
            var states = new State[10];
            for (int frame = 1; frame <= 60 * 600 && world.Count > 0; frame++)
            {
                world.Step(1 / 60.0);
                world.ReadIds(ids);
                for (int row = world.ReadStates(states) - 1; row >= 0; row--)
                    if (states[row] == State.Arrived)
                        world.Remove(ids[row]);
                if (world.Count == 0)
                    Console.WriteLine($"everyone has arrived after {frame / 60} s");
            }
        }
    }
}
