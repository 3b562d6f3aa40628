// Footfall for C#. footfall/footfall.h gives every range and default. Units are metres and seconds.
using System;
using System.Collections.Generic;
using System.Linq;
using System.Runtime.InteropServices;
using System.Text;
using static Footfall.Native;

namespace Footfall
{
    public enum Status { Ok, BadArgument, NotFound, BadModel, BadGeometry, NoMemory, BadScenario }

    public enum State { Walking, Arrived, NoRoute, Waiting }

    [StructLayout(LayoutKind.Sequential)]
    public struct Vec2
    {
        public double X, Y;

        public Vec2(double x, double y)
        {
            X = x;
            Y = y;
        }
    }

    /// <summary>One edge of the solid ground, which lies on its left.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Wall
    {
        public Vec2 From, To;
    }

    /// <summary>Somewhere to go before the goal. A wait of 0 passes through.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Stop
    {
        public const double UntilTold = -1;
        public Vec2 Position;
        public double Wait, Reach;
    }

    /// <summary>People on their way to a stop, in its line, at it, and gone; and how long those
    /// queued.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct StopUse
    {
        public uint Heading, Queuing, Staying, Left;
        public double MeanWait, LongestWait;
    }

    /// <summary>A call that the library refused, with the cause and the remedy.</summary>
    public sealed class FootfallException : Exception
    {
        public Status Status { get; }

        FootfallException(Status status, string message) : base(message)
        {
            Status = status;
        }

        internal static void Check(Status status, byte[] error)
        {
            if (status != Status.Ok)
                throw new FootfallException(
                    status, Encoding.UTF8.GetString(error, 0, Array.IndexOf(error, (byte)0)));
        }
    }

    /// <summary>Any number of worlds may share a model, and they outlive it.</summary>
    public sealed class Model : IDisposable
    {
        internal readonly ModelHandle Handle;

        public static string LibraryVersion => Marshal.PtrToStringAnsi(footfall_version());

        /// <summary>A classical model, a shipped policy or the path of a policy file.</summary>
        public Model(string name)
        {
            var error = new byte[ErrorSize];
            FootfallException.Check(footfall_model_load(World.Utf8(name), out Handle, error), error);
        }

        /// <summary>The contents of a policy file.</summary>
        public Model(byte[] policy)
        {
            var error = new byte[ErrorSize];
            FootfallException.Check(
                footfall_model_load_bytes(policy, World.Length(policy), out Handle, error), error);
        }

        public void Dispose() => Handle.Dispose();
    }

    /// <summary>A crowd, for one thread at a time. Stepping and reading allocate nothing.</summary>
    public sealed class World : IDisposable
    {
        readonly WorldHandle world;
        readonly byte[] error = new byte[ErrorSize];

        /// <summary>Walls are WKT, or else come with the text of a scenario file.</summary>
        public World(Model model, string walkable = null, string obstacles = null,
                     string scenario = null, ulong seed = 1, int threads = 1)
        {
            WorldOptions options;
            footfall_world_defaults(out options, SizeOf<WorldOptions>());
            using (var pins = new Pins())
            {
                options.Walkable = pins.Add(Utf8(walkable));
                options.Obstacles = pins.Add(Utf8(obstacles));
                options.Scenario = pins.Add(Utf8(scenario));
                options.Seed = seed;
                options.Threads = threads;
                Check(footfall_world_create(model.Handle, ref options, out world, error));
            }
        }

        public void Dispose() => world.Dispose();

        public void Step(double seconds) => Check(footfall_world_step(world, seconds, error));

        public void SetGeometry(string walkable, string obstacles) =>
            Check(footfall_world_set_geometry(world, Utf8(walkable), Utf8(obstacles), error));

        public void SetPolygons(Vec2[][] walkable, Vec2[][] obstacles)
        {
            using (var pins = new Pins())
                Check(footfall_world_set_polygons(
                    world, Flatten(walkable, pins), Flatten(obstacles, pins), error));
        }

        public ulong AddObstacle(params Vec2[] corners)
        {
            ulong obstacle;
            Check(footfall_obstacle_add(world, corners, Length(corners), out obstacle, error));
            return obstacle;
        }

        public void RemoveObstacle(ulong obstacle) =>
            Check(footfall_obstacle_remove(world, obstacle, error));

        public ulong Add(Vec2 position, Vec2 goal, double? wComp = null, double? speed = null,
                         double? startingSpeed = null, double? arrivalRadius = null,
                         uint group = 0, double radius = 0)
        {
            AgentOptions options;
            footfall_agent_defaults(out options, SizeOf<AgentOptions>());
            options.Position = position;
            options.Goal = goal;
            options.WComp = wComp ?? options.WComp;
            options.Speed = speed ?? options.Speed;
            options.StartingSpeed = startingSpeed ?? options.StartingSpeed;
            options.ArrivalRadius = arrivalRadius ?? options.ArrivalRadius;
            options.Group = group;
            options.Radius = radius;
            ulong agent;
            Check(footfall_agent_add(world, ref options, out agent, error));
            return agent;
        }

        public void Remove(ulong agent) => Check(footfall_agent_remove(world, agent, error));

        public void SetGoal(ulong agent, Vec2 goal) =>
            Check(footfall_agent_set_goal(world, agent, goal, error));

        public void SetWComp(ulong agent, double wComp) =>
            Check(footfall_agent_set_w_comp(world, agent, wComp, error));

        public void SetSpeed(ulong agent, double speed) =>
            Check(footfall_agent_set_speed(world, agent, speed, error));

        public void SetGroup(ulong agent, uint group) =>
            Check(footfall_agent_set_group(world, agent, group, error));

        public void SetTrait(ulong agent, string name, double value) =>
            Check(footfall_agent_set_trait(world, agent, Utf8(name), value, error));

        public void SetStops(ulong agent, params Stop[] stops) =>
            Check(footfall_agent_set_stops(world, agent, stops, Length(stops), error));

        public void SetErrand(ulong agent, string name) =>
            Check(footfall_agent_set_errand(world, agent, Utf8(name), error));

        public StopUse ReadStop(string name)
        {
            StopUse use;
            Check(footfall_world_read_stop(world, Utf8(name), out use, error));
            return use;
        }

        public void MoveOn(ulong agent) => Check(footfall_agent_move_on(world, agent, error));

        public ulong AddBody(Vec2 position, Vec2 velocity = default(Vec2), double? radius = null)
        {
            BodyOptions options;
            footfall_body_defaults(out options, SizeOf<BodyOptions>());
            options.Position = position;
            options.Velocity = velocity;
            options.Radius = radius ?? options.Radius;
            ulong body;
            Check(footfall_body_add(world, ref options, out body, error));
            return body;
        }

        public void MoveBody(ulong body, Vec2 position, Vec2 velocity) =>
            Check(footfall_body_move(world, body, position, velocity, error));

        public void RemoveBody(ulong body) => Check(footfall_body_remove(world, body, error));

        public int Count => (int)footfall_agent_count(world);
        public int WallCount => (int)footfall_wall_count(world);

        /// <summary>The agent's place in the arrays below.</summary>
        public int Row(ulong agent)
        {
            UIntPtr row;
            Check(footfall_agent_row(world, agent, out row, error));
            return (int)row;
        }

        // Each fills as much of the array as it can, and returns how much that was.
        public int ReadIds(ulong[] into) => (int)footfall_read_ids(world, into, Length(into));
        public int ReadPositions(Vec2[] into) =>
            (int)footfall_read_positions(world, into, Length(into));
        public int ReadVelocities(Vec2[] into) =>
            (int)footfall_read_velocities(world, into, Length(into));
        public int ReadFacings(Vec2[] into) =>
            (int)footfall_read_facings(world, into, Length(into));
        public int ReadStates(State[] into) => (int)footfall_read_states(world, into, Length(into));
        public int ReadStopsLeft(uint[] into) =>
            (int)footfall_read_stops_left(world, into, Length(into));
        public int ReadStalls(double[] into) =>
            (int)footfall_read_stalls(world, into, Length(into));
        public int ReadWalls(Wall[] into) => (int)footfall_read_walls(world, into, Length(into));

        void Check(Status status) => FootfallException.Check(status, error);

        static UIntPtr SizeOf<T>() => (UIntPtr)Marshal.SizeOf<T>();
        internal static UIntPtr Length(Array array) => (UIntPtr)(array?.Length ?? 0);

        internal static byte[] Utf8(string text) =>
            text == null ? null : Encoding.UTF8.GetBytes(text + "\0");

        static Polygons Flatten(Vec2[][] polygons, Pins pins) =>
            polygons == null ? null : new Polygons
            {
                Corners = pins.Add(polygons.SelectMany(corners => corners).ToArray()),
                Sizes = pins.Add(polygons.Select(corners => (uint)corners.Length).ToArray()),
                Count = Length(polygons),
            };

        // Holds arrays still while a struct points to them.
        sealed class Pins : List<GCHandle>, IDisposable
        {
            public IntPtr Add(Array array)
            {
                if (array == null)
                    return IntPtr.Zero;
                Add(GCHandle.Alloc(array, GCHandleType.Pinned));
                return this[Count - 1].AddrOfPinnedObject();
            }

            public void Dispose() => ForEach(pin => pin.Free());
        }
    }
}
